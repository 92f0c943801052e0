load("//ci/bazel:defs.bzl", "python_test")

python_test(
    name = "check_test",
    timeout = "long",
    data = [
        "checking.py",
        "//:runtime",
        "//tests/data:subjects",
    ],
)

python_test(
    name = "reports_test",
    timeout = "long",
    data = glob(["subjects/*.c"]) + [
        "checking.py",
        "//:runtime",
    ],
)
