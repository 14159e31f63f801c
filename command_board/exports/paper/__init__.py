"""Plain text on PDF pages. Nothing here reads markup, so whatever was typed stays text."""
