"""What an inventory keeps of each bridge's rating."""
