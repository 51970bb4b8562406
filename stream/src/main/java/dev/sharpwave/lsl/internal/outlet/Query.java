package dev.sharpwave.lsl.internal.outlet;

import dev.sharpwave.text.internal.XmlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Evaluates a discovery query: the part of XPath 1.0 that LSL programs use. A full engine would let
 * one datagram with nested predicates keep an outlet busy for hours; here the cost is linear.
 *
 * <p>Supported: paths of element names, strings, numbers, comparisons, {@code and}, {@code or},
 * parentheses, {@code not}, {@code starts-with}, {@code contains}, {@code count}, {@code true} and
 * {@code false}. Any other query matches nothing.
 */
public final class Query {
  private static final int MAX_TOKENS = 256;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+('[^']*+'|\"[^\"]*+\"|[!<>]=|[=<>(),]|-?[0-9.]++|[A-Za-z_/][\\w/.-]*+)");
  private static final Set<String> COMPARISONS = Set.of("=", "!=", "<", "<=", ">", ">=");

  private final XmlNode info;
  private final List<String> tokens;
  private int next;

  private Query(XmlNode info, List<String> tokens) {
    this.info = info;
    this.tokens = tokens;
  }

  public static boolean matches(String predicate, XmlNode info) {
    String text = predicate.strip();
    List<String> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt() || tokens.size() == MAX_TOKENS) {
        return false;
      }
      tokens.add(matcher.group(1));
    }
    try {
      Query query = new Query(info, tokens);
      return tokens.isEmpty() || (truth(query.or()) && query.next == tokens.size());
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  // A value is a Boolean, a Double, a String, or a List of the texts of selected elements.
  private Object or() {
    Object value = and();
    while (accept("or")) {
      Object right = and();
      value = truth(value) || truth(right);
    }
    return value;
  }

  private Object and() {
    Object value = comparison();
    while (accept("and")) {
      Object right = comparison();
      value = truth(value) && truth(right);
    }
    return value;
  }

  private Object comparison() {
    Object left = operand();
    if (next == tokens.size() || !COMPARISONS.contains(tokens.get(next))) {
      return left;
    }
    String operator = take();
    List<?> lefts = each(left);
    List<?> rights = each(operand());
    if (lefts.size() > 1 && rights.size() > 1) {
      throw new IllegalArgumentException("comparing two sets is quadratic");
    }
    return lefts.stream().anyMatch(a -> rights.stream().anyMatch(b -> compare(a, operator, b)));
  }

  private Object operand() {
    String token = take();
    char first = token.charAt(0);
    if (first == '(') {
      return closing(or());
    }
    if (first == '\'' || first == '"') {
      return token.substring(1, token.length() - 1);
    }
    if (first == '-' || first == '.' || Character.isDigit(first)) {
      return Double.valueOf(token);
    }
    if (accept("(")) {
      return closing(call(token));
    }
    return info.select(token.replaceFirst("^//?info/", "")).stream().map(XmlNode::text).toList();
  }

  private Object call(String function) {
    return switch (function) {
      case "true" -> true;
      case "false" -> false;
      case "not" -> !truth(or());
      case "count" -> (double) each(or()).size();
      case "starts-with" -> string(or()).startsWith(secondArgument());
      case "contains" -> string(or()).contains(secondArgument());
      default -> throw new IllegalArgumentException("unknown function");
    };
  }

  private String secondArgument() {
    expect(",");
    return string(or());
  }

  private Object closing(Object value) {
    expect(")");
    return value;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw new IllegalArgumentException("expected " + token);
    }
  }

  private boolean accept(String token) {
    boolean found = next < tokens.size() && tokens.get(next).equals(token);
    if (found) {
      next++;
    }
    return found;
  }

  private String take() {
    if (next == tokens.size()) {
      throw new IllegalArgumentException("the query ends early");
    }
    return tokens.get(next++);
  }

  private static boolean compare(Object left, String operator, Object right) {
    boolean texts = left instanceof String && right instanceof String;
    return switch (operator) {
      case "=" -> texts ? left.equals(right) : number(left) == number(right);
      case "!=" -> !compare(left, "=", right);
      case "<" -> number(left) < number(right);
      case "<=" -> number(left) <= number(right);
      case ">" -> number(left) > number(right);
      default -> number(left) >= number(right);
    };
  }

  private static List<?> each(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private static boolean truth(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    if (value instanceof Double number) {
      return number != 0;
    }
    return value instanceof List<?> list ? !list.isEmpty() : !value.toString().isEmpty();
  }

  private static String string(Object value) {
    return each(value).stream().findFirst().map(Object::toString).orElse("");
  }

  private static double number(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    try {
      return Double.parseDouble(value.toString());
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
