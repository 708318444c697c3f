"""The toys of the primer."""
