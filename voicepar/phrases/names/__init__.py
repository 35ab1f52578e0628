"""Who and where: finding call signs, members and places in a line, and who is speaking to whom."""
