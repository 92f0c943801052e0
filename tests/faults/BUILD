load("//ci/bazel:defs.bzl", "c_binary")
load("//ci/bazel:flavors.bzl", "FLAVORS")
load("//ci/bazel:python.bzl", "python_test")

python_test(
    name = "patches_test",
    data = glob(["patches/*"]) + ["//core:sources"],
)

c_binary(
    name = "trial",
    srcs = ["trial.c"],
    deps = [
        "//fuzz/programs:all_targets",
        "//fuzz/running/campaign",
    ],
)

# For each flavor, a line with its name and the flags that it compiles the core with.
genrule(
    name = "flavor_flags",
    outs = ["flavor_flags.txt"],
    cmd = "printf '%s\\n' {} >$@".format(" ".join([
        "'{}'".format(" ".join([name] + flavor.compile + flavor.trace))
        for name, flavor in FLAVORS.items()
    ])),
)
