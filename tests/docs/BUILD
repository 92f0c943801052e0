load("//ci/bazel:python.bzl", "python_test")

python_test(
    name = "manual_test",
    size = "large",
    data = [
        "//:installation",
        "//:manual",
    ],
)
