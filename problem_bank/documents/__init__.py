"""YAML and JSON files, read as the text that was typed, with the line of every value."""

from problem_bank.documents.document import Document
from problem_bank.documents.records import Key, read_number
from problem_bank.documents.words import fold, quote

__all__ = ["Document", "Key", "fold", "quote", "read_number"]
