"""What a course is made of: its file, its class list, its chapters and the exchange's folders."""
