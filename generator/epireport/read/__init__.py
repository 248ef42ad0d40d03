"""From a file's bytes to series: formats, layouts and presets."""
