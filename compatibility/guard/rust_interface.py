"""Writes Rust code that uses every public item, and so stops compiling when one is broken.

Each line stands alone and names its item, so the compiler's message shows what was lost.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from .rust_syntax import Syntax, UnnameableError, angled
from .rustdoc import Facade, Item, Node, key_of

# rustdoc lists these, and stable Rust cannot name them.
UNSTABLE_TRAITS = ("Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin")


def function(
    syntax: Syntax, generics: Sequence[Node], signature: str, body: str, extra: Sequence[str] = ()
) -> str:
    """A function without a name, which `write` gives it."""
    declared = [*extra, *(text for it in generics for text in syntax.parameters(it))]
    declared.sort(key=lambda it: not it.startswith("'"))
    predicates = ", ".join(text for it in generics for text in syntax.predicates(it))
    where = f" where {predicates}" if predicates else ""
    return f"fn @{angled(declared)}{signature}{where} {{ {body} }}"


def call(
    syntax: Syntax, item: Item, path: str, outer: Sequence[Node] = (), extra: Sequence[str] = ()
) -> str:
    """Passes arguments of the released types on, and returns the result as its released type."""
    inputs = item.inner["sig"]["inputs"]
    names = ["this" if name == "self" else f"a{n}" for n, (name, _) in enumerate(inputs)]
    types = [syntax.type(kind) for _, kind in inputs]
    result = syntax.result(item.inner["sig"]["output"])
    if names[:1] == ["this"] and "borrowed_ref" in inputs[0][1]:
        lifetime = inputs[0][1]["borrowed_ref"]["lifetime"]
        tied = replace(syntax, elided_lifetime=lifetime or "'this")
        if (borrowed := tied.result(item.inner["sig"]["output"])) != result:
            result = borrowed
            if not lifetime:
                types[0], extra = "&'this " + types[0][1:], ["'this", *extra]
    generics = item.inner["generics"]
    declared = (it.removeprefix("const ").split(":")[0] for it in syntax.parameters(generics))
    explicit = angled(it for it in declared if not it.startswith("'"))
    body = f"{path}{explicit and '::'}{explicit}({', '.join(names)})"
    signature = f"({', '.join(map('{}: {}'.format, names, types))}){result}"
    text = function(syntax, [*outer, generics], signature, body, extra)
    return f"const {text}" if item.inner["header"]["is_const"] else text


def fields_of(item: Item) -> tuple[list[Item], bool]:
    """The public fields of a struct or a variant, and whether a user can rely on no others."""
    match item.inner["kind"]:
        case {"tuple": numbers}:
            return item.children(numbers), None not in numbers and not item.may_grow
        case {"plain": kind} | {"struct": kind}:
            return item.children(kind["fields"]), not (kind["has_stripped_fields"] or item.may_grow)
    return [], not item.may_grow


def data_lines(syntax: Syntax, item: Item, path: str) -> Iterator[str]:
    generics = item.inner["generics"]
    whole = path + angled(it["name"] for it in generics["params"])
    line = partial(function, syntax, [generics])
    is_enum = item.kind == "enum"
    shapes = item.children(item.inner["variants"]) if is_enum else [item]
    for shape in shapes:
        name = f"{path}::{shape.name}" if is_enum else path
        fields, is_complete = fields_of(shape)
        if is_complete:
            arguments = ", ".join(f"a{n}: {syntax.type(it.inner)}" for n, it in enumerate(fields))
            if isinstance(shape.inner["kind"], str):
                built = name
            elif "tuple" in shape.inner["kind"]:
                built = f"{name}({', '.join(f'a{n}' for n in range(len(fields)))})"
            else:
                built = f"{name} {{ {', '.join(f'{it.name}: a{n}' for n, it in enumerate(fields))} }}"
            yield line(f"({arguments}) -> {whole}", built)
            continue
        if is_enum and not fields:
            yield line(f"(it: {whole}) -> bool", f"matches!(it, {name} {{ .. }})")
        for field in fields:
            # A raw pointer, since a reference would let another type through by its `Deref`.
            body = f"&raw const it.{field.name}"
            if is_enum:
                body = f"let {name} {{ {field.name}: field, .. }} = it else {{ todo!() }}; field"
            yield line(f"(it: &{whole}) -> *const {syntax.type(field.inner)}", body)
    if is_enum and not (item.may_grow or item.inner["has_stripped_variants"]):
        arms = " | ".join(f"{path}::{it.name} {{ .. }}" for it in shapes)
        yield line(f"(it: {whole})", f"match it {{ {arms} => {{}} }}")


def declaration(syntax: Syntax, member: Item) -> str:
    """A trait's member, as an implementation states it."""
    if member.kind != "function":
        raise NotImplementedError(f"{member.name} is an associated type or constant")
    inputs = member.inner["sig"]["inputs"]
    arguments = ", ".join(f"{name}: {syntax.type(kind)}" for name, kind in inputs)
    signature = f"({arguments}){syntax.result(member.inner['sig']['output'])}"
    text = function(syntax, [member.inner["generics"]], signature, "todo!()")
    return text.replace("@", member.name)


def trait_lines(syntax: Syntax, item: Item, path: str) -> Iterator[str]:
    members, supertraits = item.children(item.inner["items"]), []
    user, parameter = replace(syntax, self_type="This"), [f"This: {path}"]
    for bound in item.inner["bounds"]:
        with suppress(UnnameableError):
            supertraits.append(user.bound(bound))
    if supertraits:
        yield function(user, [], f"(it: This) -> impl {' + '.join(supertraits)}", "it", parameter)
    if item.inner["is_dyn_compatible"] and all(it.kind == "function" for it in members):
        yield f"fn @(_: &dyn {path}) {{}}"
    for member in members:
        name = f"<This as {path}>::{member.name}"
        if member.kind == "function":
            yield call(user, member, name, extra=parameter)
        elif member.kind == "assoc_const":
            yield function(user, [], f"() -> {user.type(member.inner['type'])}", name, parameter)
        else:
            bounds = user.bounds(member.inner["bounds"]) or "Sized"
            yield function(user, [], f"(it: {name}) -> impl {bounds}", "it", parameter)
    if len(supertraits) < len(item.inner["bounds"]):
        return  # It is sealed.
    # One implementation with what it must have, and one with all that it may have.
    required = [it for it in members if not it.inner.get("has_body")]
    for chosen in (required, members):
        methods = "".join(f"\n    {declaration(syntax, it)}" for it in chosen)
        generic = f"impl<This: {' + '.join(supertraits)}> {path} for Own<This>"
        yield f"const _: () = {{ struct Own<This>(This); {generic} {{{methods}\n}} }};"


def implementation_lines(facade: Facade, item: Item, traits: dict[str, list[str]]) -> Iterator[str]:
    """Traits that need no generics go to `traits`, so that each type has them in one line."""
    block, generics = item.inner, item.inner["generics"]
    syntax = Syntax(facade, item.crate)
    whole = syntax.type(block["for"])
    syntax, members = replace(syntax, self_type=whole), item.children(block["items"])
    lasting = replace(syntax, elided_lifetime="'static")
    if not block["trait"]:
        for member in members:
            name = f"<{whole}>::{member.name}"
            if member.kind == "function":
                yield call(syntax, member, name, [generics])
            else:
                yield function(syntax, [generics], f"() -> {lasting.type(member.inner['type'])}", name)
        return
    if key_of(item.crate, block["trait"]["id"])[-2] in UNSTABLE_TRAITS:
        return
    bound = syntax.path(block["trait"])
    types = [it for it in members if it.kind == "assoc_type"]
    if stated := ", ".join(f"{it.name} = {syntax.type(it.inner['type'])}" for it in types):
        bound = f"{bound[:-1]}, {stated}>" if bound.endswith(">") else f"{bound}<{stated}>"
    if generics["params"] or "'_" in whole:
        yield function(syntax, [generics], f"(it: {whole}) -> impl {bound}", "it")
    else:
        traits[whole].append(bound)


def item_lines(facade: Facade, item: Item, path: str) -> Iterator[str]:
    syntax = Syntax(facade, item.crate)
    match item.kind:
        case "function":
            yield call(syntax, item, path)
        case "constant":
            yield f"const _: {syntax.type(item.inner['type'])} = {path};"
        case "type_alias":
            whole = path + angled(it["name"] for it in item.inner["generics"]["params"])
            signature = f"(it: {whole}) -> {syntax.type(item.inner['type'])}"
            yield function(syntax, [item.inner["generics"]], signature, "it")
        case "struct" | "enum":
            yield from data_lines(syntax, item, path)
        case "trait":
            yield from trait_lines(syntax, item, path)
        case "module" | "macro":
            pass
        case kind:
            raise NotImplementedError(f"{path} is a {kind}")


def is_public(facade: Facade, item: Item) -> bool:
    """Whether a user can name the type and the trait of an implementation."""
    if item.kind != "impl" or item.inner["blanket_impl"] or item.inner["is_negative"]:
        return False
    syntax = Syntax(facade, item.crate)
    try:
        trait = syntax.path(item.inner["trait"]) if item.inner["trait"] else ""
        return "orbitrace::" in syntax.type(item.inner["for"]) + trait
    except UnnameableError:
        return False


def write(facade: Facade) -> str:
    lines = [f"use {path} as _;" for path, _ in facade.exports]
    for path, item in facade.exports:
        if item and facade.paths[item.key] == path:
            lines += item_lines(facade, item, path)
    traits: dict[str, list[str]] = defaultdict(list)
    blocks = [it for it in facade.items if is_public(facade, it)]
    implemented = [line for it in blocks for line in implementation_lines(facade, it, traits)]
    lines += sorted(set(implemented), key=lambda line: line.rpartition("{")[2] + line)
    for whole, bounds in sorted(traits.items()):
        lines.append(f"fn @(it: {whole}) -> impl {' + '.join(sorted(set(bounds)))} {{ it }}")
    numbers = iter(range(len(lines)))
    text = re.sub("@", lambda _: f"f{next(numbers)}", "\n".join(lines))
    # rustdoc gives the value of LANES, which a release may change.
    text = re.sub(r"\d+(?=\]\) -> orbitrace::generic::Lanes )", "orbitrace::generic::LANES", text)
    return f"//! Written by `compatibility/run record`. Never change it.\n\n{text}\n"
