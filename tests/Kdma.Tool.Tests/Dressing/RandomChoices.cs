namespace Kdma.Tool.Tests.Dressing;

internal static class RandomChoices
{
    public static bool OneIn(this Random random, int cases) => random.Next(cases) == 0;

    public static T OneOf<T>(this Random random, T[] choices) => choices[random.Next(choices.Length)];
}
