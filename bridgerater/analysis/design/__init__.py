"""The lightest or cheapest new girder that stays reliable through its life."""
