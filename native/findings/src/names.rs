//! Takes apart the names in findings.

/// `Cart.java` for `com/shop/Cart.java`.
pub fn file_name(file: &str) -> &str {
    file.rsplit('/').next().unwrap_or(file)
}

/// `CartTest#total[1.5]` for `com.shop.CartTest#total[1.5]`, and `Cart` for `com.shop.Cart`.
pub fn without_package(name: &str) -> &str {
    let class = name.split('#').next().unwrap_or(name);
    &name[class.rfind('.').map_or(0, |dot| dot + 1)..]
}

/// The parts of a name such as `com.shop.Cart.total(int)`.
pub struct MethodName<'a> {
    /// With its package.
    pub class: &'a str,
    pub name: &'a str,
}

impl<'a> MethodName<'a> {
    pub fn of(method: &'a str) -> MethodName<'a> {
        // From the right, since a Kotlin name may hold parentheses.
        let qualified = method.rsplit_once('(').map_or(method, |(qualified, _)| qualified);
        let (class, name) = qualified.rsplit_once('.').unwrap_or(("", qualified));
        MethodName { class, name }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaves_the_dots_of_a_tests_parameters() {
        assert_eq!(without_package("com.shop.CartTest#total[1.5]"), "CartTest#total[1.5]");
        assert_eq!(without_package("CartTest"), "CartTest");
    }

    #[test]
    fn splits_a_method_with_parentheses_in_its_name() {
        let method = MethodName::of("com.shop.Cart$1.adds (twice)(int, Item[])");
        assert_eq!([method.class, method.name], ["com.shop.Cart$1", "adds (twice)"]);
    }
}
