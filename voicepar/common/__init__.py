"""Small parts that any package may use, and that know nothing of fires: text files, addresses, secrets, waiting."""
