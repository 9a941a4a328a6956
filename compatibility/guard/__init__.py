"""Records what a release offers, and holds the checkout against each record."""
