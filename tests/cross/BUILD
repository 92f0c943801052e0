load("//ci/bazel:defs.bzl", "c_binary")

# ci/cross runs this, and builds runner.c for each other processor.
c_binary(
    name = "export",
    srcs = [
        "export.c",
        "records.h",
    ],
    deps = [
        "//core",
        "//fuzz/case",
        "//fuzz/support",
        "//fuzz/targets",
        "//reference",
        "//tests/core:samples",
    ],
)
