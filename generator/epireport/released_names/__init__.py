"""The names that templates got in earlier releases, which a project's own templates may still use.

The classes no longer have them. Jinja looks them up here, so that the rest of the code need not carry them.
"""
