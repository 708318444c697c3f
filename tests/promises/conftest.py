collect_ignore = ["make_class.py"]  # It runs on release 0.2.0.
