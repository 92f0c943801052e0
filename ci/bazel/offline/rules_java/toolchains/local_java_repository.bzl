"""The project has no Java, so Bazel 7 need not look for a JDK."""

def local_java_repository(**_attrs):
    pass
