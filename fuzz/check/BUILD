load("//ci/bazel:defs.bzl", "c_library")
load(":harness.bzl", "sealed_object")

package(default_visibility = ["//:internal"])

filegroup(
    name = "suites",
    srcs = glob(["suites/*.json"]),
)

# Installed, to be compiled for other processors and copied into standalone tests.
filegroup(
    name = "calling_source",
    srcs = glob(["calling/*"]),
)

c_library(
    name = "trial",
    srcs = glob(
        ["harness/*.c"],
        exclude = ["harness/entry.c"],
    ),
    hdrs = glob([
        "calling/*.h",
        "harness/*.h",
    ]),
    deps = ["//fuzz/cases/decode"],
)

c_library(
    name = "harness",
    srcs = ["harness/entry.c"] + glob(
        ["calling/*.c"],
        exclude = ["calling/driver.c"],
    ),
    deps = [":trial"],
)

# Not instrumented, and so the same for both engines: only the subject is under test.
sealed_object(
    name = "sealed_harness",
    library = ":harness",
    exports = [
        "LLVMFuzzerCustomMutator",
        "LLVMFuzzerInitialize",
        "LLVMFuzzerTestOneInput",
        "__ubsan_on_report",
    ],
)

c_library(
    name = "driver",
    srcs = ["calling/driver.c"],
    textual_hdrs = [
        ":calling_source",
        "//fuzz/cases/case:reserve_source",
    ],
)

sealed_object(
    name = "sealed_driver",
    library = ":driver",
    exports = ["main"],
)

c_library(
    name = "check",
    srcs = glob(
        ["**/*.c"],
        exclude = [
            "calling/**",
            "harness/**",
        ],
    ),
    hdrs = glob(
        ["**/*.h"],
        exclude = [
            "calling/**",
            "harness/**",
        ],
    ),
    deps = [
        ":trial",
        "//fuzz/running/engine",
        "//fuzz/running/replay",
    ],
)
