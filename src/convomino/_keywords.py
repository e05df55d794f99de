"""A clear message for a call whose arguments do not fit a method's keywords."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def naming_keywords(method: Method) -> Method:
    """Python's own message names a class that users never see, and none of the keywords."""

    @functools.wraps(method)
    def call(self: object, *arguments: Any, **keywords: Any) -> Any:
        try:
            return method(self, *arguments, **keywords)
        except TypeError as error:
            if error.__traceback__ and error.__traceback__.tb_next:  # from within the method
                raise
            name = f"{type(self).__name__}.{method.__name__}".removesuffix(".__init__")
            code, fault = method.__code__, str(error).partition("() ")[2]
            names = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
            if len(arguments) >= code.co_argcount:
                fault = "got too many positional arguments"
            raise TypeError(f"{name}() {fault}; its keywords are {'=, '.join(names)}=") from None

    return cast(Method, call)
