"""Writes rustdoc's types as a user of the facade would."""

from collections.abc import Iterable
from dataclasses import dataclass

from .rustdoc import Facade, Node, key_of

# The dependencies whose types are part of the interface.
PUBLIC_DEPENDENCIES = ("hifitime", "nalgebra")
STANDARD_CRATES = ("core", "alloc", "std")
PRELUDE = {
    *("Box", "Option", "String", "Vec", "Iterator", "IntoIterator", "Fn", "FnMut", "FnOnce"),
    *("AsRef", "Clone", "Copy", "Default", "Eq", "From", "Into", "Ord", "PartialEq", "PartialOrd"),
    *("Send", "Sized", "Sync", "Unpin"),
}


class UnnameableError(Exception):
    """The facade has no path to a type or a trait."""


def angled(parts: Iterable[str]) -> str:
    text = ", ".join(parts)
    return f"<{text}>" if text else ""


@dataclass(frozen=True)
class Syntax:
    facade: Facade
    crate: Node
    self_type: str = "Self"
    # The trait whose associated types `Self::Name` means.
    own_trait: str = ""
    elided_lifetime: str = "'_"

    def path(self, node: Node) -> str:
        return self.name(node["id"]) + self.arguments(node["args"])

    def name(self, number: int) -> str:
        key = key_of(self.crate, number)
        if key in self.facade.paths:
            return self.facade.paths[key]
        if key and key[0] in PUBLIC_DEPENDENCIES:
            return f"{key[0]}::{key[-2]}"
        if key and key[0] in STANDARD_CRATES:
            is_plain = key[-2] in PRELUDE or key[1:-1] == ("result", "Result")
            return key[-2] if is_plain else f"std::{key[1]}::{key[-2]}"
        raise UnnameableError("::".join(key[:-1]))

    def lifetime(self, name: str | None) -> str:
        return self.elided_lifetime if name in (None, "'_") else str(name)

    def arguments(self, node: Node | None) -> str:
        match node:
            case {"parenthesized": {"inputs": inputs, "output": output}}:
                # These elide their lifetimes by themselves.
                inner = Syntax(self.facade, self.crate, self.self_type, self.own_trait)
                return f"({', '.join(map(inner.type, inputs))}){inner.result(output)}"
            case {"angle_bracketed": {"args": arguments, "constraints": constraints}}:
                return angled([*map(self.argument, arguments), *map(self.constraint, constraints)])
        return ""

    def argument(self, node: Node) -> str:
        match node:
            case {"lifetime": name}:
                return self.lifetime(name)
            case {"const": {"expr": text}}:
                return self.constant(text)
        return self.type(node["type"])

    def constant(self, text: str) -> str:
        named = (path for key, path in self.facade.paths.items() if key[-2:] == (text, "constant"))
        return next((f"{{ {path} }}" for path in named), text)

    def constraint(self, node: Node) -> str:
        if "equality" in node["binding"]:
            return f"{node['name']} = {self.type(node['binding']['equality']['type'])}"
        return f"{node['name']}: {self.bounds(node['binding']['constraint'])}"

    def result(self, node: Node | None) -> str:
        return f" -> {self.type(node)}" if node else ""

    def type(self, node: Node) -> str:
        match node:
            case {"generic": "Self"}:
                return self.self_type
            case {"primitive": "never"}:
                return "!"
            case {"primitive": name} | {"generic": name}:
                return str(name)
            case {"resolved_path": path}:
                return self.path(path)
            case {"tuple": parts}:
                return f"({', '.join(map(self.type, parts))}{',' * (len(parts) == 1)})"
            case {"slice": element}:
                return f"[{self.type(element)}]"
            case {"array": {"type": element, "len": length}}:
                return f"[{self.type(element)}; {self.constant(length)}]"
            case {"impl_trait": bounds}:
                return f"impl {self.bounds(bounds)}"
            case {"dyn_trait": {"traits": traits, "lifetime": lifetime}}:
                parts = [self.binder(it) + self.path(it["trait"]) for it in traits]
                return f"dyn {' + '.join(parts + ([self.lifetime(lifetime)] if lifetime else []))}"
            case {"borrowed_ref": {"lifetime": lifetime, "is_mutable": is_mutable, "type": target}}:
                text = self.type(target)
                text = f"({text})" if text.startswith(("dyn ", "impl ")) and "+" in text else text
                reference = f"&{self.lifetime(lifetime)} ".replace("'_ ", "")
                return f"{reference}{'mut ' * is_mutable}{text}"
            case {"qualified_path": {"name": name, "self_type": owner, "trait": trait}}:
                if "generic" in owner and not (owner["generic"] == "Self" and self.own_trait):
                    return f"{self.type(owner)}::{name}"
                return f"<{self.type(owner)} as {self.own_trait or self.path(trait)}>::{name}"
        raise NotImplementedError(node)

    def binder(self, node: Node) -> str:
        names = [it["name"] for it in node["generic_params"]]
        return f"for{angled(names)} " if names else ""

    def bound(self, node: Node) -> str:
        match node:
            case {"outlives": lifetime}:
                return self.lifetime(lifetime)
            case {"use": captured}:
                return f"use<{', '.join(name for it in captured for name in it.values())}>"
        bound = node["trait_bound"]
        relaxed = "?" if bound["modifier"] == "maybe" else ""
        return self.binder(bound) + relaxed + self.path(bound["trait"])

    def bounds(self, nodes: list[Node]) -> str:
        return " + ".join(map(self.bound, nodes))

    def parameters(self, generics: Node) -> list[str]:
        """Those that are written out, which the ones behind `impl Trait` are not."""
        declared = []
        for parameter in generics["params"]:
            match parameter["kind"]:
                case {"type": {"is_synthetic": True}}:
                    continue
                case {"type": {"bounds": bounds}}:
                    limit = self.bounds(bounds)
                case {"const": {"type": kind}}:
                    declared.append(f"const {parameter['name']}: {self.type(kind)}")
                    continue
                case kind:
                    limit = " + ".join(kind["lifetime"]["outlives"])
            declared.append(parameter["name"] + (f": {limit}" if limit else ""))
        return declared

    def predicates(self, generics: Node) -> list[str]:
        bounded = (it["bound_predicate"] for it in generics["where_predicates"])
        return [
            f"{self.binder(it)}{self.type(it['type'])}: {self.bounds(it['bounds'])}"
            for it in bounded
        ]
