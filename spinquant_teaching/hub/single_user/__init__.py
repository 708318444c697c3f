"""One person's Jupyter server. It runs as that person, and in their sandbox if they have one."""
