load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//tests:__subpackages__"])

exports_files(["unittest.sh"])

c_library(
    name = "unit",
    hdrs = ["unit.h"],
    linkopts = ["-lcmocka"],
)

filegroup(
    name = "python",
    srcs = glob(["*.py"]),
)
