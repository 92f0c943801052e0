load("//ci/bazel:defs.bzl", "c_test")
load("//ci/bazel:python.bzl", "python_test")

c_test(
    name = "broken_test",
    deps = [
        "//fuzz/paper/claims",
        "//fuzz/support",
        "//reference",
    ],
)

python_test(
    name = "command_test",
    data = ["//:program"],
)
