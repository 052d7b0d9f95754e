//! What a report may show of a line. All secrets here are made up.

use std::fs;
use std::process::Command;

use smartfl_source::Secrets;

fn lines(text: &str) -> Vec<String> {
    text.lines().map(str::to_owned).collect()
}

fn secrets() -> Secrets {
    let variables = [
        ("SHOP_LOGIN", "kit-of-the-shop"),
        ("MAIL_PASS", "x7y8"),
        ("API_TOKEN", "made-up-1234"),
        ("DB_PASSWORD", "postgres"),
        ("TZ", "Europe/Berlin"),
    ];
    Secrets::of(variables.map(|(name, value)| (name.to_owned(), value.to_owned())))
}

fn check(text: &str, shown: &str) {
    assert_eq!(secrets().mask_resource(&lines(text), 0..text.lines().count()).join("\n"), shown);
}

#[test]
fn masks_by_key() {
    check("db.password=hunter2", "db.password=***");
    check("  API_KEY: abc", "  API_KEY:***");
    check("mail.pass abc", "mail.pass ***");
    check("signing.key=abc", "signing.key=***");
    check("keystore.pass=abc", "keystore.pass=***");
    check("passphrase: abc", "passphrase:***");
    check("card.pin=731", "card.pin=***");
    check("url=jdbc:h2:x;PASSWORD=abc", "url=jdbc:h2:x;PASSWORD=***");
    check("<password>abc</password>", "<password>***");
    check(r#"<entry name="clientSecret" value="abc"/>"#, r#"<entry name="clientSecret" value=***"#);
    check(r#"{"fee": 5, "apiKey": "abc"}"#, r#"{"fee": 5, "apiKey":***"#);
    check("create user kit password 'abc';", "create user kit password '***");
    check("token: ${TOKEN:abc}", "token:***");
}

#[test]
fn masks_a_value_that_goes_on_below_its_key() {
    check("private-key: |\n  abc\n\n  def\nfee: 5", "private-key: |\n  ***\n\n  ***\nfee: 5");
    check("secrets:\n  mail: abc\n  retries: 3\nfee: 5", "secrets:\n  mail:***\n  retries: 3\nfee: 5");
    check("password:\n  abc\nfee: 5", "password:\n  ***\nfee: 5");
    check("-----BEGIN PRIVATE KEY-----\nabc\n-----END PRIVATE KEY-----", "***\n***\n***");
    check("tokens:\n- abc\nfee: 5", "tokens:\n***\nfee: 5");
    check("secret=abc\\\ndef\nfee=5", "secret=***\n***\nfee=5");
    check("- name: DB_PASS\n  value: abc\n- value: 5", "- name: DB_PASS\n  value:***\n- value: 5");
    check("<name>password</name>\n<value>abc</value>", "<name>password</name>\n<value>***");
    check("a=-----BEGIN X-----\nabc\n-----END X-----\nfee=5", "a=***\n***\n***\nfee=5");
}

#[test]
fn masks_by_shape() {
    check("url: mysql://app:a@b@localhost/shop", "url: mysql://app:***@localhost/shop");
    check("url=jdbc:oracle:thin:app/abc@db", "url=jdbc:oracle:thin:app/***@db");
    check("header: Basic a2l0OmFiYw==", "header: Basic ***");
    check("pay: sk_test_madeupmadeupmadeup", "pay: ***");
    check("id: 9f3c1a77e0b24d58a6c9e1f04b7d2a35", "id: ***");
}

#[test]
fn masks_by_the_environment() {
    check("user: kit-of-the-shop, x7y8", "user: ***, ***");
}

#[test]
fn leaves_ordinary_lines() {
    for line in [
        "fee=5",
        "zone=Europe/Berlin",
        "token.lifetime=3600",
        "mail.auth=true",
        "password: ${DB_PASSWORD}",
        "url=http://localhost:8080/shop/v2/orders/by-customer",
        "factory=com.shop.AbstractSingletonProxyFactoryBean",
        "monkey=passenger",
    ] {
        check(line, line);
    }
}

#[test]
fn code_keeps_all_but_credentials() {
    let mask = |line| secrets().mask_code(line);
    assert_eq!(mask(r#"f("made-up-1234", "postgres", "ghp_madeupmadeupmadeup");"#), r#"f("***", "***", "***");"#);
    let ordinary = r#"String password = "jdbc:postgresql:" + get("kit-of-the-shop");"#;
    assert_eq!(mask(ordinary), ordinary);
}

#[test]
fn an_ignored_source_loses_its_literals_unless_it_is_generated() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    assert!(Command::new("git").args(["init", "--quiet"]).current_dir(root).status().unwrap().success());
    fs::write(root.join(".gitignore"), "target/\nLocal.java\nlocal.yml\n").unwrap();
    let source = "package shop;\nString a = \"abcdefghij\";";
    let secrets = |path: &str| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), source).unwrap();
        Secrets::default()
    };
    let shown = |path| secrets(path).mask_source(&root.join(path), &lines(source)).join("\n");

    assert_eq!(shown("src/shop/Local.java"), "package shop;\nString a = \"***\";");
    assert_eq!(shown("src/shop/Cart.java"), source);
    assert_eq!(shown("target/generated/shop/Parser.java"), source);
    for (path, is_secret) in [("src/local.yml", true), ("src/shop.yml", false), (".env", true)] {
        assert_eq!(secrets(path).is_secret_file(&root.join(path), root), is_secret, "{path}");
    }
}

#[test]
fn an_ignored_source_loses_its_literals_if_git_cannot_read_the_repository() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    let write = |path: &str, text: &str| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), text).unwrap();
    };
    write(".git/info/exclude", "Mine.java\n");
    write(".gitignore", "\u{feff}target/\r\nLocal*.java\r\n/src/shop/private/\r\n");
    write("src/.gitignore", "!Locale.java\nshop/Keys.java\n");
    let is_shown = |path: &str, package: &str| {
        let source = format!("package {package};\nString a = \"abcdefghij\";");
        write(path, &source);
        Secrets::default().mask_source(&root.join(path), &lines(&source)).join("\n") == source
    };

    for name in ["Local", "Mine", "Keys"] {
        assert!(!is_shown(&format!("src/shop/{name}.java"), "shop"), "{name}");
    }
    assert!(!is_shown("src/shop/private/Locale.java", "shop.private"));
    for path in ["src/shop/Cart.java", "src/shop/Locale.java", "target/generated/shop/Parser.java"] {
        assert!(is_shown(path, "shop"), "{path}");
    }
}

#[test]
fn any_file_may_be_an_ignored_one_if_git_cannot_read_the_repository() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("shop.yml");
    assert!(!Secrets::default().is_secret_file(&file, folder.path()));

    fs::write(folder.path().join(".git"), "gitdir: nowhere").unwrap();

    assert!(Secrets::default().is_secret_file(&file, folder.path()));
}
