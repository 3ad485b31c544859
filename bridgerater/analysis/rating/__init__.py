"""Puts mechanics, codes and corrosion together for a girder, and returns frozen records."""
