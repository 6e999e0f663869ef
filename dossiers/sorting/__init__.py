"""Grouping loose items by theme or form, and titling the groups. No Django."""
