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
        "//fuzz/cases/case",
        "//fuzz/programs:all_targets",
        "//fuzz/support",
        "//reference",
        "//tests/core:samples",
    ],
)
