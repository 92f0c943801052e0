"""Bazel 7 calls these. The real ones register toolchains for Java, which take downloads."""

def rules_java_dependencies():
    pass

def rules_java_toolchains():
    pass
