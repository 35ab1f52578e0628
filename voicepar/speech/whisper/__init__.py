"""Whisper on CTranslate2, tuned for radio or prompted, and the conversion of its weights."""
