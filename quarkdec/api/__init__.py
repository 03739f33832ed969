"""The functions that users call. Each reads as the steps that it takes, in order."""
