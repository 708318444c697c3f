"""What a password that somebody chooses must be like."""

SHORTEST = 10


def why_refused(login: str, password: str, repeated: str) -> str:
    """What to tell its owner, or nothing if the password will do."""
    if len(password) < SHORTEST:
        return f"The new password needs at least {SHORTEST} characters."
    if password != repeated:
        return "The two copies of the new password differ."
    is_mostly_the_login = login in password.lower() and len(password) - len(login) < SHORTEST / 2
    if is_mostly_the_login:
        return "The new password is too like your login."
    return ""
