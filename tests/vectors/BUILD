package(default_visibility = ["//tests:__subpackages__"])

genrule(
    name = "vectors",
    srcs = [
        "cases.py",
        "definitions.py",
        "generate.py",
        "plans.py",
        "polynomials.py",
        "shapes.py",
        "specs.py",
        "//tests/data:vectors.jsonl",
    ],
    outs = ["all.jsonl"],
    cmd = "/usr/bin/python3 -B -m tests.vectors.generate $(location //tests/data:vectors.jsonl) >$@",
)
