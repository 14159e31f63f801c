"""Practice: scripted drills that a trainee works, or that play themselves."""
