load("//ci/bazel:defs.bzl", "python_test")

python_test(
    name = "patches_test",
    data = glob(["patches/*"]) + ["//core:sources"],
)
