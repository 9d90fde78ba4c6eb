"""The PNG and SVG figures."""
