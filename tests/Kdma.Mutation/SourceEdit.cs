using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Kdma.Mutation;

/// <summary>Where an edit is. The compiler stores each of these in another way.</summary>
internal enum EditKind
{
    Body,
    Constant,
    StaticData,
    BaseType,
    Generic,
    Lambda,
}

/// <summary>One token of a source file, replaced.</summary>
internal sealed record SourceEdit(EditKind Kind, SyntaxTree File, TextSpan Span, string Replacement)
{
    private static readonly Dictionary<string, string> OtherOperators = new()
    {
        ["+"] = "-",
        ["-"] = "+",
        ["*"] = "+",
        ["/"] = "*",
        ["<"] = "<=",
        ["<="] = "<",
        [">"] = ">=",
        [">="] = ">",
        ["=="] = "!=",
        ["!="] = "==",
        ["&&"] = "||",
        ["||"] = "&&",
    };

    /// <summary>Every edit of a literal or an operator, except in the wording of exceptions.</summary>
    public static IEnumerable<SourceEdit> All(SyntaxTree file) =>
        from token in file.GetRoot().DescendantTokens()
        let replacement = Replace(token)
        where replacement is not null
        let around = token.Parent!.Ancestors().ToList()
        where !around.Exists(node => node is ThrowStatementSyntax or ThrowExpressionSyntax)
        select new SourceEdit(KindOf(around), file, token.Span, replacement);

    public override string ToString()
    {
        var line = File.GetLineSpan(Span).StartLinePosition.Line + 1;
        var original = File.GetText().ToString(Span);
        return $"{File.FilePath}:{line} {Kind}: {original} to {Replacement}".ReplaceLineEndings(" ");
    }

    private static string? Replace(SyntaxToken token) =>
        token.Parent switch
        {
            BinaryExpressionSyntax => OtherOperators.GetValueOrDefault(token.Text),
            LiteralExpressionSyntax => token.Value switch
            {
                bool truth => truth ? "false" : "true",
                int number => (number + 1).ToString(CultureInfo.InvariantCulture),
                string text => SyntaxFactory.Literal(text + "x").Text,
                double or float or decimal => $"({token.Text} / 2)",
                long or uint or ulong => $"({token.Text} + 1)",
                _ => null,
            },
            _ => null,
        };

    private static EditKind KindOf(List<SyntaxNode> around)
    {
        if (around.Exists(node => node is LambdaExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax))
        {
            return EditKind.Lambda;
        }

        if (around.Exists(IsConstant))
        {
            return EditKind.Constant;
        }

        if (around.Exists(node => node is FieldDeclarationSyntax or PropertyDeclarationSyntax && IsStatic(node)))
        {
            return EditKind.StaticData;
        }

        if (around.Exists(node => node is TypeDeclarationSyntax type && IsBase(type)))
        {
            return EditKind.BaseType;
        }

        return around.Exists(IsGeneric) ? EditKind.Generic : EditKind.Body;
    }

    private static bool IsConstant(SyntaxNode node) =>
        node is ParameterSyntax or AttributeSyntax or EnumMemberDeclarationSyntax
        || node.ChildTokens().Any(token => token.IsKind(SyntaxKind.ConstKeyword));

    private static bool IsStatic(SyntaxNode node) =>
        node.ChildTokens().Any(token => token.IsKind(SyntaxKind.StaticKeyword));

    private static bool IsBase(TypeDeclarationSyntax type) =>
        type is InterfaceDeclarationSyntax || type.Modifiers.Any(SyntaxKind.AbstractKeyword);

    private static bool IsGeneric(SyntaxNode node) =>
        node is TypeDeclarationSyntax { Arity: > 0 } or MethodDeclarationSyntax { Arity: > 0 };
}
