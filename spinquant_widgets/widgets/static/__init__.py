"""The static host: every frame of an explorer, in one piece of HTML that needs no kernel."""
