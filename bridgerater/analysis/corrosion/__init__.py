"""Profiles, condition states, growth and condition factors. Table numbers are the thesis's on φc."""
