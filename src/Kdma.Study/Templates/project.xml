<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <!-- Copies any packages that you add beside the dll, where the study looks for them. -->
    <EnableDynamicLoading>true</EnableDynamicLoading>
    <!-- The study reruns an algorithm whose dll has changed. A comment or a commit should not change it. -->
    <DebugType>none</DebugType>
    <IncludeSourceRevisionInInformationalVersion>false</IncludeSourceRevisionInInformationalVersion>
  </PropertyGroup>
  <ItemGroup>
    <!-- For compiling only: a study runs the algorithm with the tool's own libraries. -->
    <Reference Include="Kdma.Scheduling" HintPath="kdma/Kdma.Scheduling.dll" Private="false" />
    <Reference Include="Kdma.Search" HintPath="kdma/Kdma.Search.dll" Private="false" />
  </ItemGroup>
</Project>
