"""The run over a folder of incoming files, which answers each of them once."""
