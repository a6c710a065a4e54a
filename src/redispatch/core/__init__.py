"""The thin layer: what BDEW demands. It validates, parses, serializes and acknowledges."""
