"""A department's doctrine, as TOML."""
