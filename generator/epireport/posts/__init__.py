"""What people write: the foreword, the methods, analysis posts and their own summary."""
