load("//ci/bazel:defs.bzl", "c_test")

[
    c_test(
        name = source[:-len(".c")],
        deps = [
            "//fuzz/cases/decode",
            "//fuzz/cases/steer",
            "//reference",
        ],
    )
    for source in glob(["*_test.c"])
]
