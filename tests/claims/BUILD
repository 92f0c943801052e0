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

c_test(
    name = "certificate_test",
    size = "medium",
    deps = [
        "//fuzz/paper/claims",
        "//fuzz/support",
        "//reference/exact",
    ],
)

python_test(
    name = "command_test",
    data = ["//:program"],
)
