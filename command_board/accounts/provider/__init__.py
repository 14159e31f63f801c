"""Signing in through an OpenID Connect provider. Passwords never depend on anything here."""
