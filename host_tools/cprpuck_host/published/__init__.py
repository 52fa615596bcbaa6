"""The published methods that the puck is compared with. docs/evidence/methods.md describes them."""
