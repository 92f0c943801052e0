load("//ci/bazel:defs.bzl", "c_binary")
load("//ci/bazel:flavors.bzl", "in_flavor")
load("//ci/bazel:python.bzl", "python_test")

python_test(
    name = "corpus_test",
    data = ["//:runtime"],
)

c_binary(
    name = "run_inputs",
    srcs = ["run_inputs.c"],
    tags = ["manual"],
    deps = ["//fuzz/programs:all_targets"],
)

in_flavor(
    name = "run_inputs_with_coverage",
    src = ":run_inputs",
    flavor = "coverage",
    tags = ["manual"],
)
