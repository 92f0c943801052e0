load("//ci/bazel:defs.bzl", "c_binary", "c_test")
load("//ci/bazel:flavors.bzl", "AFL_LINKOPTS", "in_flavor")
load("//ci/bazel:python.bzl", "python_test")

genrule(
    name = "plant_fault",
    srcs = [
        "unreduced_product.patch",
        "//core:field/prime.c",
    ],
    outs = ["faulty_prime.c"],
    cmd = "patch --silent --read-only=ignore --follow-symlinks -o $@ $(location //core:field/prime.c) $(location unreduced_product.patch)",
)

# The faulty file defines all that the core's own does, which the linker therefore leaves out.
[
    [
        c_binary(
            name = "faulty_" + name,
            srcs = [
                "faulty_prime.c",
                "misbehave.c",
                main,
            ],
            linkopts = linkopts + ["-Wl,--wrap=iterhash_hash"],
            tags = ["manual"],
            traced = True,
            deps = [
                "//fuzz/programs:all_targets",
                "//fuzz/running/replay:worker",
            ],
        ),
        in_flavor(
            name = "faulty/" + name,
            src = ":faulty_" + name,
            flavor = flavor,
        ),
    ]
    for name, flavor, main, linkopts in [
        (
            "fuzz-libfuzzer",
            "libfuzzer",
            "//fuzz/programs:fuzzer.c",
            ["-fsanitize=fuzzer"],
        ),
        (
            "fuzz-afl",
            "afl",
            "//fuzz/programs:fuzzer.c",
            AFL_LINKOPTS,
        ),
        (
            "fuzz-msan",
            "msan",
            "//fuzz/programs:fuzzer.c",
            ["-fsanitize=fuzzer"],
        ),
        ("enumerate", "plain", "//fuzz/programs:enumerate.c", []),
        ("replay-plain", "plain", "//fuzz/programs:worker.c", []),
        ("replay", "libfuzzer", "//fuzz/programs:worker.c", []),
        ("replay-msan", "msan", "//fuzz/programs:worker.c", []),
    ]
]

python_test(
    name = "planted_fault_test",
    timeout = "long",
    data = [
        ":faulty/enumerate",
        ":faulty/fuzz-afl",
        ":faulty/fuzz-libfuzzer",
        ":faulty/fuzz-msan",
        ":faulty/replay",
        ":faulty/replay-msan",
        ":faulty/replay-plain",
        "//:runtime",
    ],
)

python_test(
    name = "campaign_test",
    data = [
        ":version-1-folder",
        "//:runtime",
    ],
)

python_test(
    name = "evidence_test",
    data = [
        ":version-1-folder",
        "//:runtime",
    ],
)

python_test(
    name = "files_test",
    data = ["//:runtime"],
)

c_test(
    name = "turn_test",
    deps = ["//fuzz/running/campaign"],
)

filegroup(
    name = "version-1-folder",
    srcs = glob(["version-1/**"]),
    visibility = ["//tests:__subpackages__"],
)
