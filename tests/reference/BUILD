load("//ci/bazel:defs.bzl", "c_binary", "c_library", "c_test")
load("//ci/bazel:flavors.bzl", "in_flavor")
load("//ci/bazel:python.bzl", "python_test")

c_test(
    name = "families_test",
    data = ["//tests/vectors"],
    deps = [
        ":specs",
        "//fuzz/support",
        "//reference",
        "//tests/core:samples",
    ],
)

c_test(
    name = "field_test",
    linkopts = ["-lflint"],
    deps = [
        "//core",
        "//reference",
    ],
)

c_test(
    name = "exact_test",
    srcs = [
        "exact_test.c",
        "naive.c",
        "naive.h",
    ],
    deps = [
        ":specs",
        "//fuzz/support",
        "//reference",
        "//reference/exact",
    ],
)

c_test(
    name = "bounds_test",
    deps = ["//reference/bounds"],
)

c_library(
    name = "specs",
    testonly = True,
    hdrs = ["specs.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//core",
        "//tests/support:unit",
    ],
)

python_test(
    name = "commands_test",
    data = ["//:program"],
)

c_binary(
    name = "boundary_probe",
    srcs = ["boundary_probe.c"],
    deps = [
        "//reference",
        "//reference/exact",
    ],
)

in_flavor(
    name = "boundary_probe_msan",
    src = ":boundary_probe",
    flavor = "msan",
)

python_test(
    name = "boundary_test",
    data = [":boundary_probe_msan"],
)
