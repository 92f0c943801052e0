load("//ci/bazel:defs.bzl", "c_test")

[
    c_test(
        name = source[:-len(".c")],
        deps = [
            "//fuzz/decode",
            "//fuzz/steer",
            "//reference",
        ],
    )
    for source in glob(["*_test.c"])
]
