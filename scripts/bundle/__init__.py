"""Bundles the scripts and styles into static/bundled/. hatch_build.py runs this, and so do the tests."""
