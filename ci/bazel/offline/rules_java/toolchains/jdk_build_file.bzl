"""Bazel 7 loads this for local_java_repository."""

JDK_BUILD_TEMPLATE = ""
