load("//ci/bazel:defs.bzl", "python_test")

python_test(
    name = "manual_test",
    size = "large",
    data = [
        "//:installation",
        "//:manual",
    ],
)
